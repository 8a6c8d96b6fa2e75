urlAlias: subjects
steps: [map: { answered: topics/_delete }]
