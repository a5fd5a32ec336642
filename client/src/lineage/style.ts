/** Every colour is the theme's. The kinds of node also differ in their outline, and say what they are. */
export const STYLE = `
  body { display: flex; flex-direction: column; height: 100vh; margin: 0; padding: 0; }
  header { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 16px; padding: 10px 16px; }
  h1 { flex: 1; margin: 0; font-size: 1.1em; }
  header p { width: 100%; margin: 0; color: var(--vscode-descriptionForeground); }
  input { vertical-align: middle; accent-color: var(--vscode-button-background); }
  main { display: flex; flex: 1; min-height: 0; padding: 16px; overflow: auto; }
  svg { flex: none; margin: auto; overflow: visible; }
  body:has(#fit:checked) svg { max-width: 100%; max-height: 100%; }

  path { fill: none; stroke: var(--vscode-descriptionForeground); stroke-width: 1.25; }
  path.onward { marker-end: url(#arrow); }
  path.back { marker-start: url(#arrow); stroke-dasharray: 4 3; }
  polygon { fill: var(--vscode-descriptionForeground); }

  foreignObject { overflow: visible; }
  button {
    display: flex; flex-direction: column; justify-content: space-evenly; align-items: stretch;
    width: 100%; height: 100%; padding: 2px 10px;
    border: 1px solid var(--vscode-descriptionForeground); border-radius: 4px;
    background: var(--vscode-editorWidget-background); color: var(--vscode-foreground);
    font: inherit; text-align: left; cursor: pointer;
  }
  button:hover { background: var(--vscode-list-hoverBackground); }
  button:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: 3px; }
  .stored { border-color: var(--vscode-charts-green); border-left-width: 6px; }
  .write { border-color: var(--vscode-charts-purple); border-right-width: 6px; }
  .unknown { border-style: dashed; background: none; }
  .chosen { box-shadow: inset 0 0 0 3px var(--vscode-focusBorder); }
  .chosen b::before { content: '\\25C9\\A0'; color: var(--vscode-focusBorder); }

  .row { display: flex; justify-content: space-between; align-items: baseline; gap: 8px; }
  .place { display: flex; min-width: 0; }
  h1, b, .type, .code, .file { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .code, .type { font-family: var(--vscode-editor-font-family); font-size: 0.85em; }
  .type { flex: 1; min-width: 6ch; text-align: right; }
  .type:empty { display: none; }
  .type, small { color: var(--vscode-descriptionForeground); }
  .kind { flex: none; font-style: italic; }
`;
