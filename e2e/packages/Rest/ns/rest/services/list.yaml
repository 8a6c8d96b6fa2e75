steps: [map: { names: [a, b] }]
