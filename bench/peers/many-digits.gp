\\ The five means of one Hjorth(2, 3, 4) scheme to 500 digits, in the mixture form.
default(realprecision, 520); default(parisizemax, 10^9);
g = [8, 6, 4, 2, 1]; top = 29; tab = intnuminit(0, top, 2);
base = vector(5, j, intnum(x = 0, top, (exp(-3*x^2/2) / (1+2*x)^2)^g[j], tab));
for(r = 1, 5, printf("%d %.505g\n", r, sum(j = 1, r, base[j] * prod(i = 1, r, if(i == j, 1, g[i]/(g[i]-g[j]))))));
quit
