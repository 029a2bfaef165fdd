// A card game: set a stake, deal a card, and take a new deck. cards_dealer.py explains its value.

import { add, addButton, addTrack, following, keepKeys } from "./elements.js";

export function mount(el, { label, cards, chips, even }, change) {
  const row = add(el, "div", { className: "umm-form" });
  keepKeys(row);
  let deck, stakes, games;
  const play = (...game) => (show(game), change(game));
  const dealt = (all) => `${all.slice(0, -1)}`;
  const reds = () =>
    games?.filter(([its, all]) => its === deck && dealt(all) === dealt(stakes)).map(([, all]) => all.at(-1)) ??
    [...Array(chips + 1).keys()];
  const decks = () => games?.filter(([, all]) => `${all}` === `${even}`).map(([its]) => its);
  const offered = () => [...new Set([...reds(), stakes.at(-1)])].sort((a, b) => a - b);

  const bet = (place) => play(deck, [...stakes.slice(0, -1), offered()[place]]);
  const [track, showStake] = addTrack(row, label, chips, bet);
  const deal = addButton(row, "Deal a card", () => play(deck, [...stakes, even]));
  addButton(row, "New deck", () => play(following(decks() ?? [deck + 1], deck), [even]));

  function show(game) {
    [deck, stakes] = game;
    const red = stakes.at(-1);
    track.max = offered().length - 1;
    showStake(offered().indexOf(red), `${red} : ${chips - red}`);
    deal.disabled = stakes.length > cards;
    track.disabled = deal.disabled || offered().length < 2;
  }
  const restart = () => play(deck, [even]);
  return { show, restart, limit: (values) => ((games = values), show([deck, stakes])) };
}
