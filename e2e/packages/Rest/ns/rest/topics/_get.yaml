steps: [map: { answered: topics/_get }]
