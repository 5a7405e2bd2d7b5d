- id: kleene-scan
  name: kleene scan
  description: Finds the patterns that can hang their engine. It needs the command kleene on the PATH.
  entry: kleene scan
  language: system
  files: \.(py|pyi|pyw|js|mjs|cjs|jsx|ts|mts|cts|tsx|java|json)$
  require_serial: true
