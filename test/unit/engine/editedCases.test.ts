/** Every rule's own cases, line by line, so that a new rule cannot read something that goes unrecorded. */
import { expect, test } from 'vitest';
import { checkFile } from '../../../server/src/engine/check';
import { KeptFindings } from '../../../server/src/engine/keptFindings';
import { RULES } from '../../../server/src/rules/registry';
import { pathOfFile, projectOf } from '../../rules/engine';
import { readCases } from '../../rules/format';
import { parser } from '../../support/parser';

const FIELDS = ['rule', 'start', 'end', 'severity', 'message', 'related', 'path', 'fixes', 'title', 'kind', 'risk'];
const shown = ({ findings }) => JSON.stringify(findings, FIELDS, 1);

test.each(RULES.map(({ id }) => id))(
  '%s keeps the findings of a fresh check as each line goes and comes back',
  (id) => {
    for (const { files, settings: common, section } of readCases(id)) {
      const [edited, fresh] = [projectOf({}), projectOf(files)];
      const open = Object.entries(files).map(([name, text]) => {
        const path = pathOfFile(name);
        parser.forget(path);
        edited.setFile(path, text, { isOpen: true });
        return {
          path,
          text,
          kept: new KeptFindings(edited, path),
          settings: { ...common, isNotebook: name.endsWith('.sc') },
        };
      });
      const freshFindings = () => open.map(({ path, settings }) => shown(checkFile(fresh, path, settings)));
      const whole = freshFindings();
      const compareAfter = (path, text, expected) => {
        edited.setFile(path, text, { isOpen: true });
        const found = open.map(({ kept, settings }) => shown(kept.check(settings)));
        expect(found, `${section.title}, with\n${text}`).toEqual(expected);
      };
      for (const { path, text } of open) {
        const lines = text.split('\n');
        for (const [position, line] of lines.entries()) {
          if (line === '') continue;
          const shorter = lines.with(position, '').join('\n');
          compareAfter(path, text, whole);
          fresh.setFile(path, shorter);
          compareAfter(path, shorter, freshFindings());
        }
        fresh.setFile(path, text);
        compareAfter(path, text, whole);
      }
    }
  },
);
