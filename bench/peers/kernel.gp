\\ Nanoseconds for a multiply-add inside a dot product, and for exp, at 50 digits or more.
default(realprecision, 50);
a = vector(1000, i, random(1.)); b = vectorv(1000, i, random(1.)); c = 20*a;
start = getabstime(); for(i = 1, 20000, a*b); print("multiplyAdd ", (getabstime() - start) / 20.);
start = getabstime(); for(i = 1, 500, exp(c)); print("exp ", (getabstime() - start) * 2.);
quit
