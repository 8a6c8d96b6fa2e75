steps: [map: { answered: topics/archive/_get }]
