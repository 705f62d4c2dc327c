using CasimirWeb;

await Portal.ServeAsync(args);
