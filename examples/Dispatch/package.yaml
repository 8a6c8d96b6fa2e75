version: 1.0
description: Stores the mill's orders and passes them on to the warehouse
acl: Anonymous
requires: [Mill]
startup: [dispatch:setUp]
globals:
  dispatch.warehouse: http://127.0.0.1:5555/invoke/warehouse/receive
