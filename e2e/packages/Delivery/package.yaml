description: Services and triggers for the tests of guaranteed delivery
