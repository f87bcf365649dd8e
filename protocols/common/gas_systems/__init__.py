"""What Québec’s and the WCI’s oil and gas methods share. Their standard conditions and equations differ."""
