version: 1.0
description: A flour mill that takes orders from bakeries
# So that the first curl needs no password. Leave this out of a real package.
acl: Anonymous
globals:
  mill.currency: EUR
