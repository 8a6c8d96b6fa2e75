steps: [map: { answered: any/_default }]
