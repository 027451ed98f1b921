"""Ways to a smaller error from the same number of draws. Give them to an estimator as `using=`."""
