import io

import openpyxl
import pytest
from playwright.sync_api import expect

import umm_teach as ut
from umm_teach.panels.own_data_form import MAX_UPLOAD_BYTES

pytestmark = pytest.mark.browser

MARKUP = "<img src=x>"


def file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_upload_paste_and_the_size_guard(lab, tab):
    tab.page.on("filechooser", lambda _: None)  # listening takes a moment to start
    tab.page.set_viewport_size({"width": 900, "height": 900})  # for SVG, whose text we can read
    tab.open_notebook(lab, "10_your_own_data.ipynb")
    tab.run_all()
    panel = tab.panel(3)
    caption, error, refusal = (panel.locator(f".umm-{x}") for x in ("caption", "error", "refusal"))
    chooser, box = panel.get_by_label("Or upload a file"), panel.get_by_label("Paste or type")
    expect(caption).to_contain_text("UMM: E = 664. Changepoint: E = 21,500.")

    chooser.set_input_files(file("huge.txt", b"01" * 6_000_000))
    expect(refusal).to_contain_text("huge.txt is too large")

    # The next upload works, and from the keyboard alone.
    rows = [["day", MARKUP], *([day, "<b>" if day < 5 else "dry"] for day in range(10))]
    box.focus()
    tab.page.keyboard.press("Tab")
    expect(chooser).to_be_focused()
    with tab.page.expect_file_chooser() as dialogue:
        chooser.press("Space")
    dialogue.value.set_files(file(f"{MARKUP}.xlsx", workbook(rows)))
    expect(refusal).to_be_empty()
    expect(error).to_contain_text(f"2 columns: 'day', '{MARKUP}'")
    panel.get_by_label("Column").select_option(label=MARKUP)
    expect(caption).to_contain_text(f"UMM: E = {ut.umm('0000011111').e:.3g}.")
    expect(caption).to_contain_text(f"{MARKUP}.xlsx")
    expect(panel.locator(".umm-chart")).to_contain_text("<B>")
    expect(panel.locator("img, b")).to_have_count(0)

    chooser.set_input_files(file("empty.txt", b""))
    expect(error).to_contain_text("empty")
    chooser.set_input_files(file("largest.txt", b"0011" * (MAX_UPLOAD_BYTES // 4)))
    expect(caption).to_contain_text(f"N = {MAX_UPLOAD_BYTES:,}")

    box.evaluate(
        """box => {
          box.value = "01".repeat(6e6);
          box.dispatchEvent(new Event("input"));
          box.value = "";
        }"""
    )
    expect(refusal).to_contain_text("The text is too large")
    box.press_sequentially("h t t h h")
    expect(caption).to_contain_text("First items: HTTHH.")
    expect(box).to_have_value("h t t h h")

    expect(panel.get_by_label("Sheet")).to_be_hidden()
    panel.get_by_label("More options").check()
    expect(panel.get_by_label("Sheet")).to_be_visible()
    assert tab.errors == []
