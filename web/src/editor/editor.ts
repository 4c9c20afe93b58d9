// The code editor. Brackets are never closed for the user: every byte is one they typed.
import {
  history,
  historyKeymap,
  insertNewline,
  isolateHistory,
  standardKeymap,
  undo,
} from "@codemirror/commands";
import { Compartment, EditorState, type Text } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder } from "@codemirror/view";
import type { Model } from "../model.ts";
import { Signal } from "../signal.ts";
import { analysis, bracketAtCursor, colours, currentMode } from "./colours.ts";
import {
  breakpointOffsets,
  breakpoints,
  type Pointers,
  point,
  pointers,
  toggleBreakpoint,
} from "./marks.ts";
import { type Evaluate, meaningAt, meaningOnHover } from "./meaning.ts";

const CONTENT_ATTRIBUTES = {
  "aria-labelledby": "code-label",
  "aria-describedby": "hint",
  autocapitalize: "off",
  autocorrect: "off",
  spellcheck: "false",
  tabindex: "0",
};

/** Several short lines, as opposed to golfed code. */
function isLaidOut(doc: Text): boolean {
  return doc.lines > 2 && doc.length < 20_000 && doc.toJSON().every((line) => line.length <= 80);
}

export class Editor {
  /** The text or the cursor has changed. */
  readonly moved = new Signal();
  readonly #view: EditorView;
  readonly #evaluate: Evaluate;
  #text: string;

  constructor(parent: HTMLElement, model: Model, evaluate: Evaluate) {
    const mode = new Compartment();
    this.#evaluate = evaluate;
    this.#text = model.fields.code;
    this.#view = new EditorView({
      parent,
      doc: this.#text,
      extensions: [
        mode.of(currentMode.of(model.language.mode)),
        [analysis, colours, pointers, breakpoints, meaningOnHover(evaluate)],
        [
          history(),
          highlightSpecialChars(),
          placeholder("Type a program"),
          EditorView.lineWrapping,
        ],
        keymap.of([{ key: "Enter", run: insertNewline }, ...standardKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of(CONTENT_ATTRIBUTES),
        EditorView.editorAttributes.compute(["doc"], ({ doc }) => ({
          class: isLaidOut(doc) ? "laid-out" : "",
        })),
        // A carriage return in a link is kept, but pasted Windows line ends would cost bytes.
        EditorState.lineSeparator.of("\n"),
        EditorView.clipboardInputFilter.of((text) =>
          text.replace(/\r\n?/g, "\n").replace(/^\ufeff/, ""),
        ),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) this.#text = update.state.doc.toString();
          if (update.docChanged && this.#text !== model.fields.code)
            model.edit({ code: this.#text });
          if (update.docChanged || update.selectionSet) this.moved.emit();
        }),
      ],
    });
    model.changed.listen(() => {
      if (this.#view.state.facet(currentMode) !== model.language.mode) {
        this.#view.dispatch({ effects: mode.reconfigure(currentMode.of(model.language.mode)) });
      }
      if (model.fields.code !== this.#text) this.#replaceAll(model.fields.code);
    });
  }

  get fault(): string | null {
    return this.#view.state.field(analysis).fault;
  }

  get breakpoints(): number[] {
    return breakpointOffsets(this.#view.state);
  }

  meaningAtCursor(): Promise<string | null> {
    const { state } = this.#view;
    return meaningAt(state, bracketAtCursor(state) ?? -1, this.#evaluate);
  }

  insert(text: string): void {
    const change = this.#view.state.replaceSelection(text);
    this.#view.dispatch(change, { userEvent: "input", scrollIntoView: true });
    this.#view.focus();
  }

  undo(): void {
    undo(this.#view);
  }

  /** Says whether there was something at the cursor to put a breakpoint on. */
  toggleBreakpoint(): boolean {
    const { state } = this.#view;
    const { head } = state.selection.main;
    const isToken = (at: number): boolean => at >= 0 && /\S/.test(state.sliceDoc(at, at + 1));
    const onBrackets = state.facet(currentMode).describe !== undefined;
    const at = onBrackets ? bracketAtCursor(state) : [head, head - 1].find(isToken);
    if (at !== undefined) this.#view.dispatch({ effects: toggleBreakpoint.of(at) });
    return at !== undefined;
  }

  point(spans: Pointers): void {
    const view = this.#view;
    view.dispatch({ effects: point.of(spans) });
    const start = spans.fired?.[0];
    if (start === undefined) return;
    // CodeMirror's own scrolling would move the page too, away from the stepper's buttons.
    const top = view.coordsAtPos(start)?.top ?? view.documentTop + view.lineBlockAt(start).top;
    const box = view.scrollDOM.getBoundingClientRect();
    if (top < box.top || top > box.bottom - view.defaultLineHeight) {
      view.scrollDOM.scrollTop += top - box.top - box.height / 3;
    }
  }

  #replaceAll(text: string): void {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
    });
    this.#view.scrollDOM.scrollTo(0, 0);
  }
}
