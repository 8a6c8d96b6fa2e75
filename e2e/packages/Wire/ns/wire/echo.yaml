stateless: true
steps: []
