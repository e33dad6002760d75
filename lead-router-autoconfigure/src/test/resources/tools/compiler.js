// Does what tsc does for each line of its input, a JSON array of a folder and tsc's arguments, and answers with a line
// that holds what tsc would print. Starting tsc takes several times as long as compiling one module.
const ts = require(process.argv[2]);
const libraries = new Map();

require("readline").createInterface({ input: process.stdin }).on("line", line => {
  const [folder, ...words] = JSON.parse(line);
  const { options, fileNames, errors } = ts.parseCommandLine(words);
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getCurrentDirectory = () => folder;
  host.getSourceFile = (name, ...rest) => {
    if (!name.startsWith(host.getDefaultLibLocation())) return read(name, ...rest);
    const key = options.target + name;
    if (!libraries.has(key)) libraries.set(key, read(name, ...rest));
    return libraries.get(key);
  };
  const program = ts.createProgram(fileNames, options, host);
  const found = [...errors, ...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  console.log(JSON.stringify(ts.formatDiagnostics(found, host)));
});
