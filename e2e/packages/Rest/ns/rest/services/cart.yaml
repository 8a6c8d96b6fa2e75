# Gives back what it was given, and leaves a variable that it does not declare.
dialect: modern
input:
  id: string
  X-Shop: string?
  tags: string[]?
  rush: java.lang.Boolean?
  count: java.lang.Integer?
  cart: { note: string }
output:
  seen: record
steps:
  - map:
      seen/id: =id
      seen/shop: =X-Shop
      seen/tags: =tags
      seen/rush: =rush
      seen/count: =count
      seen/note: =cart/note
      scratch: left over
