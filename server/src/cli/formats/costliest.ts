import { timeText } from '../../runs/wording';
import type { Outcome } from '../outcome';
import { type Colours, printable } from '../terminal';

export function costliestAsText({ costliest }: Outcome, { bold, dim }: Colours): string {
  if (!costliest || costliest.lines.length === 0) return '';
  const width = Math.max(...costliest.lines.map(({ place }) => place.length));
  const rows = costliest.lines.map(({ share, place, subject, figures }) => {
    const details = figures.length > 0 ? dim(`  ${figures.join(', ')}`) : '';
    return `${share.padStart(5)}  ${printable(`${place.padEnd(width)}  ${subject}`)}${details}\n`;
  });
  return `\n${bold(`The costliest lines, by their share of ${timeText(costliest.milliseconds)} of task time:`)}\n${rows.join('')}`;
}
