packages:
  - libs/*
  - services/*
  - e2e
