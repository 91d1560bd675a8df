package org.crosspatch.gateway.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ServiceLoader;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.media.codec.spi.MissingLibraryException;
import org.crosspatch.operations.machine.Release;
import org.crosspatch.storage.OneLine;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The list of commands, and how any of them fails. A command throws {@link ParameterException} for wrong usage and
 * {@link IOException}, with a message fit for a user, for what went wrong around it. Anything else is a fault of ours.
 */
@Command(
        name = "crosspatch",
        description = "Lets MCPTT users and land mobile radio users talk in one group.",
        subcommands = {
            RunCommand.class,
            CheckCommand.class,
            CodecCommand.class,
            IdentitiesCommand.class,
            KeysCommand.class,
            AccountsCommand.class
        },
        mixinStandardHelpOptions = true,
        versionProvider = Crosspatch.Version.class,
        scope = ScopeType.INHERIT,
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nExit status: 0 done, 1 failed, 2 wrong usage or configuration.")
public final class Crosspatch {
    private Crosspatch() {}

    public static CommandLine commandLine() {
        CommandLine completion = new CommandLine(new AutoComplete.GenerateCompletion());
        completion.getCommandSpec().usageMessage().hidden(true);
        CommandLine commands = new CommandLine(new Crosspatch());
        ServiceLoader.load(Subcommand.class).forEach(commands::addSubcommand);
        return commands.addSubcommand(completion)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Crosspatch::wrongUsage)
                .setExecutionExceptionHandler(Crosspatch::failed);
    }

    private static int wrongUsage(ParameterException mistake, String[] arguments) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        if (arguments.length == 0) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        err.println("crosspatch: " + OneLine.of(String.valueOf(mistake.getMessage())));
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    private static int failed(Exception failure, CommandLine command, ParseResult unusedArguments) {
        PrintWriter err = command.getErr();
        if (failure instanceof ConfigurationException wrong) {
            wrong.mistakes().forEach(err::println);
            err.println("The configuration has " + Counts.count(wrong.mistakes().size(), "mistake") + ".");
            return ExitCode.USAGE;
        }
        if (failure instanceof IOException
                || failure instanceof RefusedException
                || failure instanceof KeyException
                || failure instanceof MissingLibraryException) {
            err.println("crosspatch: " + OneLine.of(String.valueOf(failure.getMessage())));
        } else {
            LoggerFactory.getLogger(Crosspatch.class)
                    .error("This is a fault in Crosspatch. Please report it.", failure);
        }
        return ExitCode.SOFTWARE;
    }

    /** The version in the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"crosspatch " + Release.version()};
        }
    }
}
