using CasimirWeb.Cli;

return await CommandLine.RunAsync(args);
