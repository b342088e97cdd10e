import type { Ledger } from "../facts/ledger";
import { refuse } from "../sheet";
import { listed, show } from "../text";
import type { Level } from "./levels";
import { medianOf } from "./median";

/** Real matrices span a factor of 12 from corner to corner, but of less than 3 between neighbours. */
const [ODD_RATIO, WRONG_RATIO, WRONG_OVERALL_RATIO] = [4, 20, 40];
/** Among enough neighbours, a vol this much larger has lost its decimal point, and no model could fit it. */
const SLIPPED_POINT = 7.5;
const NEIGHBOURS = 6;
const PREMIUM_POWER = 0.75;

/** Refuses a vol that is out of all proportion to those around it, and warns of one that is far from them. */
export function checkNeighbours(levels: Level[], ledger: Ledger): void {
  if (levels.length < 2) return;
  const middle = medianOf(levels, ({ vol }) => vol);
  const ratio = (a: Level, b: Level): number => Math.max(a.vol / b.vol, b.vol / a.vol);
  const suspects = levels.filter((level) => ratio(level, middle) >= ODD_RATIO / 2);
  const odd = suspects.filter((level) => {
    const near = medianOf(nearestTo(level, levels), ({ vol }) => vol);
    const isWrong =
      ratio(level, near) >= WRONG_RATIO || (levels.length > NEIGHBOURS && level.vol >= SLIPPED_POINT * near.vol);
    const other = isWrong ? near : ratio(level, middle) >= WRONG_OVERALL_RATIO && middle;
    if (!other) return ratio(level, near) >= ODD_RATIO;
    const times = Number(ratio(level, other).toPrecision(2));
    throw refuse(
      level.entry,
      `That ${level.terms.label} vol is ${times} times ${level.vol > other.vol ? "larger" : "smaller"} than its ` +
        `neighbours, such as ${show(other.entry.cell)}. Check its decimal point and its unit.`,
    );
  });
  if (odd.length === 0) return;
  const labels = [...new Set(odd.map(({ terms }) => terms.label))];
  const text = `Far from the vols around them, so worth a check: ${listed(labels)}.`;
  ledger.note(text, "implausible", labels);
  ledger.findings.doubts.push(
    refuse(odd[0].entry, `That ${labels[0]} vol is far from those around it. Correct it, or leave the cell empty.`),
  );
}

/** A premium grows with the annuity, and so nearly with the tenor. Vols do that only at short expiries and rates near 0. */
export function checkNotPremiums(levels: Level[], ledger: Ledger): void {
  const longest = levels.reduce((most, { terms }) => Math.max(most, terms.expiry), 0);
  const last = levels.filter(({ terms }) => terms.expiry === longest).sort((a, b) => a.terms.tenor - b.terms.tenor);
  const [short, long] = [last[0], last[last.length - 1]];
  if (longest < 1 || !(long.terms.tenor >= 2 * short.terms.tenor && short.terms.tenor > 0)) return;
  if (long.vol / short.vol < (long.terms.tenor / short.terms.tenor) ** PREMIUM_POWER) return;
  ledger.doubt(
    long.entry,
    `Beside ${show(short.entry.cell)} for ${short.terms.label}, that grows with the tenor as a premium does. Turn premiums into vols with SWAPTION_IMPLIED_VOL, or correct it.`,
    "implausible",
  );
}

function nearestTo(level: Level, levels: Level[]): Level[] {
  const gap = (a: number, b: number): number => Math.abs(a - b) / (1 + a + b);
  const nearest: { other: Level; distance: number }[] = [];
  for (const other of levels) {
    const distance = gap(other.terms.expiry, level.terms.expiry) + gap(other.terms.tenor, level.terms.tenor);
    if (other === level || distance >= nearest[NEIGHBOURS - 1]?.distance) continue;
    nearest.push({ other, distance });
    nearest.sort((a, b) => a.distance - b.distance).splice(NEIGHBOURS);
  }
  return nearest.map(({ other }) => other);
}
