version: v2
plugins:
  - local: node_modules/.bin/protoc-gen-ts_proto
    out: .
    strategy: all
    opt:
      # Node runs the output as it is, so it may hold only syntax that can be erased.
      - enumsAsLiterals=true
      - importSuffix=.ts
      - removeEnumPrefix=true
      - unrecognizedEnum=false
      - oneof=unions-value
      - outputServices=grpc-js
      - outputClientImpl=false
      - outputJsonMethods=false
      - outputPartialMethods=false
      - exportCommonSymbols=false
      - annotateFilesWithVersion=false
