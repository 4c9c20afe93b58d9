// What the stepper and the parser point at in the editor, and the user's breakpoints.
import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../python/protocol.ts";

/** Spans by CSS class. Any edit clears them, since they describe the text as it was. */
export type Pointers = Partial<Record<"fired" | "next" | "fault", Span | null>>;

export const point = StateEffect.define<Pointers>();

export const pointers = StateField.define<Pointers>({
  create: () => ({}),
  update(value, change) {
    const pointed = change.effects.find((effect) => effect.is(point))?.value;
    return change.docChanged ? {} : { ...value, ...pointed };
  },
  provide: (field) =>
    EditorView.outerDecorations.from(field, (spans) => {
      const marks = Object.entries(spans).flatMap(([name, span]) =>
        span && span[0] < span[1] ? Decoration.mark({ class: `code-${name}` }).range(...span) : [],
      );
      return Decoration.set(marks, true);
    }),
});

export const toggleBreakpoint = StateEffect.define<number>();

const BREAKPOINT = Decoration.mark({ class: "code-breakpoint" });

export const breakpoints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(value, change) {
    // A breakpoint goes with its character when that is replaced.
    const survives = (from: number): boolean => {
      let kept = true;
      change.changes.iterChangedRanges((start, end) => {
        kept &&= from < start || from >= end;
      });
      return kept;
    };
    const marks = value.update({ filter: survives }).map(change.changes);
    const at = change.effects.find((effect) => effect.is(toggleBreakpoint))?.value;
    if (at === undefined) return marks;
    const without = marks.update({ filter: (from) => from !== at });
    return without.size < marks.size
      ? without
      : marks.update({ add: [BREAKPOINT.range(at, at + 1)] });
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function breakpointOffsets(state: EditorState): number[] {
  const offsets: number[] = [];
  state.field(breakpoints).between(0, state.doc.length, (from) => void offsets.push(from));
  return offsets;
}
