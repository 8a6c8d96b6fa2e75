# Published for each order that has been stored.
publishable: true
fields:
  order: record
