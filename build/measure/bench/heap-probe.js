// Put before each engine's worker script, to find its WebAssembly memory.
{
  const memories = new Set();
  for (const name of ["instantiate", "instantiateStreaming"]) {
    const original = WebAssembly[name];
    WebAssembly[name] = async (source, imports) => {
      const result = await original(source, imports);
      const { exports } = result.instance ?? result;
      for (const value of [...Object.values(exports), ...Object.values(imports?.env ?? {})]) {
        if (value instanceof WebAssembly.Memory) memories.add(value);
      }
      return result;
    };
  }
  self.heapBytes = () => [...memories].reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
}
