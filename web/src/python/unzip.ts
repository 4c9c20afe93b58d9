// fflate finds a zip's files, but the browser inflates them: cold JavaScript is slower at that.
import { Unzip, UnzipPassThrough } from "fflate";

export type Files = [name: string, data: Uint8Array][];

class LeftDeflated extends UnzipPassThrough {
  static override compression = 8;
}

/** Every file in the archive must be deflated. */
export function unzip(archive: Uint8Array): Promise<Files> {
  const files: Promise<Files[number]>[] = [];
  const reader = new Unzip((file) => {
    const { readable, writable } = new DecompressionStream("deflate-raw");
    const writer = writable.getWriter();
    files.push(
      new Response(readable).arrayBuffer().then((data) => [file.name, new Uint8Array(data)]),
    );
    file.ondata = (_error, data, isLast) => {
      void writer.write(data);
      if (isLast) void writer.close();
    };
    file.start();
  });
  reader.register(LeftDeflated);
  reader.push(archive, true);
  return Promise.all(files);
}
