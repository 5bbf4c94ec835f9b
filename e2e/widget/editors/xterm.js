import { Terminal } from "@xterm/xterm";
import "@xterm/xterm/css/xterm.css";

/** The reader gives all that the terminal has sent to its program, which echoes it. */
export default function mount(parent) {
  const terminal = new Terminal({ rows: 8, cols: 60 });
  terminal.open(parent);
  let sent = "";
  terminal.onData((data) => {
    sent += data;
    terminal.write(data);
  });
  return () => sent;
}
