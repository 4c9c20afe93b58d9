// What the user is told while Python loads, fails or is replaced.
import { keepOfflineCopy } from "../offline/register.ts";
import { dismiss, notify } from "./notices.ts";
import type { Page } from "./page.ts";

export function setUpLoading({ python }: Page): void {
  let hasFailed = false;
  let hasLoaded = false;
  const showState = (): void => {
    if (python.failure !== null) {
      const text = `Python could not be loaded: ${python.failure}. Your text is safe.`;
      notify("python", { text, isError: true, action: ["Retry", () => python.start()] });
    } else if (hasFailed) {
      dismiss("python");
    }
    hasFailed = python.failure !== null;
    if (python.ready && !hasLoaded) {
      hasLoaded = true;
      // Only now, so that the copy does not compete with the first load.
      keepOfflineCopy(() => {
        const text = "A new version of this page is ready.";
        notify("update", { text, action: ["Reload", () => location.reload()] });
      });
    }
  };
  python.changed.listen(showState);
  showState();
  python.restarted.listen((reason) => {
    if (reason === null) return;
    const text = `Python stopped (${reason}) and has been restarted. Your text is safe.`;
    notify("python", { text, isError: true });
  });
}
