import pytest
from playwright.sync_api import expect

from umm_teach.panels import cards

pytestmark = pytest.mark.browser


def test_a_reader_sets_a_stake_deals_to_the_end_and_takes_a_new_deck(lab, tab):
    tab.open_notebook(lab, "11_counting_cards.ipynb")
    tab.run_all()
    panel = tab.panel(1)
    deal = panel.get_by_role("button", name="Deal a card")

    def expect_game(deck, *stakes):
        caption = cards.by_hand.draw((deck, stakes), "fair").caption
        expect(panel.locator(".umm-caption")).to_have_text(caption)
        expect(panel.locator(".umm-readout")).to_have_text(f"{stakes[-1]} : {10 - stakes[-1]}")

    panel.get_by_role("slider", name="Chips").press("ArrowRight")
    expect_game(11, 8, 9)
    deal.click()
    expect_game(11, 8, 9, 5)
    deal.evaluate("button => { for (let n = 0; n < 9; n++) button.click(); }")  # beats the kernel
    expect_game(11, 8, 9, 5, 5, 5, 5, 5)
    expect(deal).to_be_disabled()
    panel.get_by_role("button", name="New deck").click()
    expect_game(12, 5)
    panel.get_by_role("slider", name="Chips").press("ArrowLeft")
    expect_game(12, 4)
    assert tab.errors == []
