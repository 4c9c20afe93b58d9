// Syntax colours and bracket matching, drawn only for the text in view.
import { type EditorState, Facet, type Range, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin } from "@codemirror/view";
import { type Analysis, analyse, CLASSES, isBracket } from "./analysis.ts";
import type { Mode } from "./mode.ts";

export const currentMode = Facet.define<Mode, Mode>({ combine: ([mode]) => mode as Mode });

const analysed = (state: EditorState): Analysis =>
  analyse(state.doc.toString(), state.facet(currentMode));

export const analysis = StateField.define<Analysis>({
  create: analysed,
  update: (value, change) =>
    change.docChanged || change.reconfigured ? analysed(change.state) : value,
});

/** The bracket just after the cursor, or else the one just before it. */
export function bracketAtCursor(state: EditorState): number | undefined {
  const { head } = state.selection.main;
  return [head, head - 1].find((offset) => isBracket(state.field(analysis), offset));
}

const COLOURS = CLASSES.map((name) => Decoration.mark({ class: `code-${name}` }));
const MATCHED = Decoration.mark({ class: "code-matched" });

function paint(view: EditorView): DecorationSet {
  const { kinds, partners } = view.state.field(analysis);
  const marks: Range<Decoration>[] = [];
  for (const { from, to } of view.visibleRanges) {
    for (let start = from, end = from + 1; start < to; end++) {
      if (end < to && kinds[end] === kinds[start]) continue;
      const colour = kinds[start] ? COLOURS[kinds[start] ?? 0] : undefined;
      if (colour) marks.push(colour.range(start, end));
      start = end;
    }
  }
  const bracket = view.hasFocus ? bracketAtCursor(view.state) : undefined;
  const partner = partners[bracket ?? -1] ?? -1;
  if (bracket !== undefined && partner >= 0) {
    marks.push(MATCHED.range(bracket, bracket + 1), MATCHED.range(partner, partner + 1));
  }
  return Decoration.set(marks, true);
}

export const colours = ViewPlugin.define(
  (view) => ({
    marks: paint(view),
    update() {
      this.marks = paint(view);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);
