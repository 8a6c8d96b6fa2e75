publishable: true
fields:
  diary: string
  entry: string
