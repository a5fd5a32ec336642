import { Uri, window } from 'vscode';

interface Dialog {
  readonly title: string;
  readonly openLabel: string;
  /** What each kind may be. */
  readonly files: string;
  readonly folders: string;
}

/** Files as a menu or a key binding gives them, or else as the user picks them. Windows and Linux have no dialog for both kinds. */
export async function givenOrPicked(
  clicked: unknown,
  selected: unknown,
  { title, openLabel, files, folders }: Dialog,
): Promise<Uri[] | undefined> {
  const given = [selected, clicked].map((each) => [each].flat().filter((uri) => uri instanceof Uri));
  const first = given.find(({ length }) => length > 0);
  if (first) return first;
  const kinds = [
    { label: 'Files', detail: files, isFolder: false },
    { label: 'Folders', detail: folders, isFolder: true },
  ];
  const kind = await window.showQuickPick(kinds, { title });
  if (!kind) return undefined;
  const { isFolder } = kind;
  return window.showOpenDialog({
    title,
    openLabel,
    canSelectMany: true,
    canSelectFiles: !isFolder,
    canSelectFolders: isFolder,
  });
}
