# A part, which may be made of parts.
fields:
  # Ends a comment: */ and \u000a.
  "@sku": string
  class: string?
  parts: clients:Part[]?
  spare: clients:Part?
