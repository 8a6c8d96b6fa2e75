steps: [map: { answered: topics/_post }]
