/** A lineage as a web page. All that comes from the user's code goes through `escaped`. */
import type { Lineage, LineageNode } from '../../../server/src/lsp/protocol';
import { fileNameIn } from '../../../server/src/text/prose';
import { BOX, layOut, type Point, type Route } from './layout';
import { STYLE } from './style';

const KINDS: Record<LineageNode['kind'], string> = {
  stored: 'stored',
  made: 'computed',
  unknown: 'not seen',
  write: 'written',
};

const SCRIPT = `
  const editor = acquireVsCodeApi();
  for (const button of document.querySelectorAll('button')) {
    button.addEventListener('click', () => editor.postMessage(Number(button.value)));
  }
  const chosen = document.querySelector('.chosen');
  chosen?.focus({ preventScroll: true });
  // The page may have no size yet.
  new ResizeObserver(() => chosen?.scrollIntoView({ block: 'center', inline: 'center' })).observe(document.body);
`;

export function titleOf({ nodes }: Lineage): string {
  const chosen = nodes.find(({ isChosen }) => isChosen);
  return chosen ? `Lineage of ${chosen.name}` : 'Lineage';
}

/** Only the style and the script that have `nonce` take effect. */
export function lineagePage(lineage: Lineage, nonce: string): string {
  const title = escaped(titleOf(lineage));
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="UTF-8">
  <meta http-equiv="Content-Security-Policy"
    content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
  <title>${title}</title>
  <style nonce="${nonce}">${STYLE}</style>
</head>
<body>
  <header>
    <h1>${title}</h1>
    <label><input type="checkbox" id="fit"> Fit to window</label>
    ${lineage.isCut ? '<p role="note">The lineage goes on: only a part of it is shown.</p>' : ''}
  </header>
  <main>${pictureOf(lineage)}</main>
  <script nonce="${nonce}">${SCRIPT}</script>
</body>
</html>`;
}

function pictureOf({ nodes, edges }: Lineage): string {
  const { width, height, boxes, routes } = layOut(nodes.length, edges);
  const placed = nodes.map((node, index) => ({ node, index, x: 0, y: 0, ...boxes[index] }));
  // Tab follows the order of the page.
  placed.sort((first, second) => first.x - second.x || first.y - second.y);
  return `<svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
    <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto-start-reverse">
      <polygon points="0,0 8,4 0,8"/>
    </marker>
    ${routes.map(curveOf).join('\n')}
    ${placed.map(({ node, index, ...corner }) => boxOf(node, index, corner)).join('\n')}
  </svg>`;
}

function curveOf({ points, leadsBack }: Route): string {
  const steps = points.map(({ x, y }, index) => {
    const previous = points[index - 1];
    if (!previous) return `M${x},${y}`;
    const halfway = (previous.x + x) / 2;
    return `C${halfway},${previous.y} ${halfway},${y} ${x},${y}`;
  });
  return `<path class="${leadsBack ? 'back' : 'onward'}" d="${steps.join(' ')}"/>`;
}

function boxOf(node: LineageNode, index: number, { x, y }: Point): string {
  const { name, dataType = '', kind, code, location, isChosen } = node;
  const file = fileNameIn(decodeURIComponent(new URL(location.uri).pathname));
  const line = location.range.start.line + 1;
  const tooltip = [`${name} ${dataType}`.trim(), code, `${file}:${line}`].join('\n');
  return `<foreignObject x="${x}" y="${y}" width="${BOX.width}" height="${BOX.height}">
    <button value="${index}" class="${kind}${isChosen ? ' chosen' : ''}" aria-current="${isChosen}" title="${escaped(tooltip)}">
      <span class="row"><b>${escaped(name)}</b> <span class="type">${escaped(dataType)}</span></span>
      <span class="code">${escaped(code)}</span>
      <span class="row">
        <small class="place"><span class="file">${escaped(file)}</span>:${line}</small>
        <small class="kind">${KINDS[kind]}</small>
      </span>
    </button>
  </foreignObject>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
