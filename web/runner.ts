import { element } from "./dom.js";
import type { Reply, Request } from "./messages.js";

/** One job at a time in a worker, with a line for its progress and a button that cancels it. */
export class Runner {
  private worker = Runner.spawn();
  private isBusy = false;
  private readonly text = element("span", { role: "status" });
  private readonly cancelButton = element("button", { type: "button", hidden: true }, ["Cancel"]);

  constructor(private readonly status: HTMLElement) {
    status.append(this.text, this.cancelButton);
    this.say("");
    this.cancelButton.onclick = () => this.stop("Cancelled.");
  }

  private static spawn(): Worker {
    return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  }

  say(text: string): void {
    this.text.textContent = text;
    this.status.hidden = text === "";
  }

  start(request: Request, onReply: (reply: Reply) => void): void {
    this.stop("Working…");
    this.setBusy(true);
    const receive = (reply: Reply): void => {
      if (reply.type === "progress") this.say(reply.text);
      if (reply.type === "done") {
        this.setBusy(false);
        this.say("");
      }
      onReply(reply);
    };
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
    this.worker.onerror = () => receive({ type: "done", error: "The engine could not run in this browser." });
    this.worker.postMessage(request);
  }

  stop(text = ""): void {
    if (this.isBusy) {
      this.worker.onmessage = null;
      this.worker.terminate();
      this.worker = Runner.spawn();
    }
    this.setBusy(false);
    this.say(text);
  }

  private setBusy(isBusy: boolean): void {
    this.isBusy = isBusy;
    this.cancelButton.hidden = !isBusy;
  }
}
