description: The one-step flow of the jobs benchmark
