dialect: modern
steps: []
