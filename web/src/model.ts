// The fields as they stand. Form controls only mirror this, because they alter line ends.
import type { Fields } from "./fields.ts";
import { type Language, languageNamed } from "./languages.ts";
import { Signal } from "./signal.ts";

export class Model {
  /** "edit" is the user's own change; "load" is a link or a draft replacing everything. */
  readonly changed = new Signal<"edit" | "load">();
  fields: Fields;

  constructor(fields: Fields) {
    this.fields = fields;
  }

  get language(): Language {
    return languageNamed(this.fields.lang);
  }

  edit(change: Partial<Fields>): void {
    this.fields = { ...this.fields, ...change };
    this.changed.emit("edit");
  }

  load(fields: Fields): void {
    this.fields = fields;
    this.changed.emit("load");
  }
}
