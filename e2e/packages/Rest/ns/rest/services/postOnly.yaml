urlAlias: rest-ping
allowedMethods: [POST]
steps: [map: { pong: here }]
