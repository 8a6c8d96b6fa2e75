validateInput: true
allowedMethods: [POST]
input: { qty: integer }
steps: []
