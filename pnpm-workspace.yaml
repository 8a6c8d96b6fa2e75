packages:
  - libs/*
  - services/*
  - proto
  - e2e
allowBuilds:
  "@bufbuild/buf": false
  protobufjs: false
