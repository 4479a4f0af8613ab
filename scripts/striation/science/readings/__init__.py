"""What a crack's readings show before any law is fitted: lengths, rates, validity and waits."""
