import { EventEmitter, Range, ThemeIcon, type TreeDataProvider, TreeItem, TreeItemCollapsibleState, Uri } from 'vscode';
import type { RunCost } from '../../../server/src/lsp/protocol';

type Group = Exclude<RunCost['standing'], 'placed'>;

const GROUPS: Record<Group, string> = {
  stale: 'Stale: the code has changed',
  outside: 'Not placed: outside the project',
};

/** The costliest lines, and below them the figures that are on no line. */
export class CostList implements TreeDataProvider<RunCost | Group> {
  private costs: readonly RunCost[] = [];
  private readonly changed = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;

  show(costs: readonly RunCost[]): void {
    if (JSON.stringify(costs) === JSON.stringify(this.costs)) return;
    this.costs = costs;
    this.changed.fire();
  }

  getChildren(parent?: RunCost | Group): (RunCost | Group)[] {
    const withStanding = (wanted: unknown): RunCost[] => this.costs.filter(({ standing }) => standing === wanted);
    if (parent) return withStanding(parent);
    const groups = (Object.keys(GROUPS) as Group[]).filter((group) => withStanding(group).length > 0);
    return [...withStanding('placed'), ...groups];
  }

  getTreeItem(entry: RunCost | Group): TreeItem {
    if (typeof entry === 'string') return new TreeItem(GROUPS[entry], TreeItemCollapsibleState.Expanded);
    const { share, subject, place, figures, location } = entry;
    const item = new TreeItem(`${share} ${subject}`);
    item.description = place;
    item.tooltip = [`${subject}: ${share} of task time`, ...figures].join(', ');
    if (!location) return item;
    const { line, character } = location.range.start;
    const selection = new Range(line, character, line, character);
    item.iconPath = new ThemeIcon('pulse');
    item.command = {
      title: 'Go to the Line',
      command: 'vscode.open',
      arguments: [Uri.parse(location.uri), { selection }],
    };
    return item;
  }
}
