version: 1.0
description: Stands in for the warehouse's own server
acl: Anonymous
requires: [Mill]
