@import org.crosspatch.web.account.Passwords
@template.part.input(label = "New password", name = "password", type = "password", complete = "new-password", help = "At least " + Passwords.MIN_LENGTH + " characters.")
@template.part.input(label = "The same again", name = "again", type = "password", complete = "new-password")
