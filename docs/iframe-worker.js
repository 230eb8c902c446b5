// Lets the site's search work from the disk. A browser starts no web worker from a file: address,
// so the theme's search script runs in a hidden frame. The theme's offline plugin would fetch such
// a stand-in from the network, unless it is given one with "iframe-worker" in its name.
if (location.protocol === "file:") {
  window.Worker = class extends EventTarget {
    #scope;  // A promise of the frame's window, once the script has run in it.

    constructor(url) {
      super();
      const frame = document.createElement("iframe");
      frame.hidden = true;
      frame.srcdoc = `<script src="${new URL(url, location.href)}"></script>`;
      this.#scope = new Promise((resolve) => {
        frame.onload = () => {
          frame.contentWindow.postMessage = (data) => deliver(data, this);
          resolve(frame.contentWindow);
        };
      });
      document.body.append(frame);
    }

    async postMessage(data) {
      deliver(data, await this.#scope);
    }
  };

  function deliver(data, target) {
    target.dispatchEvent(new MessageEvent("message", {data}));
  }
}
