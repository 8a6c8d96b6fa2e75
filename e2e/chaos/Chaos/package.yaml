description: The flow that the chaos run sends its jobs through
