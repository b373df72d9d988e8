locals {
  definition = replace(
    replace(file("${path.module}/../infra/run.asl.json"), "arn:aws:lambda:us-east-1:123456789012:function:morrow-", local.function_arn_prefix),
    "\"MaxConcurrency\": 4", "\"MaxConcurrency\": ${var.trial_concurrency}"
  )
}

resource "aws_sfn_state_machine" "run" {
  name       = var.name
  role_arn   = aws_iam_role.state_machine.arn
  definition = local.definition
  depends_on = [aws_iam_role_policy.state_machine]
}

resource "aws_iam_role" "state_machine" {
  name = "${var.name}-state-machine"
  assume_role_policy = jsonencode({
    Version = "2012-10-17"
    Statement = [{
      Effect    = "Allow"
      Action    = "sts:AssumeRole"
      Principal = { Service = "states.amazonaws.com" }
      Condition = { StringEquals = { "aws:SourceAccount" = local.account } }
    }]
  })
}

resource "aws_iam_role_policy" "state_machine" {
  role = aws_iam_role.state_machine.id
  policy = jsonencode({
    Version = "2012-10-17"
    Statement = [{
      Effect   = "Allow"
      Action   = "lambda:InvokeFunction"
      Resource = distinct(flatten(regexall("\"Resource\": \"([^\"]+)\"", local.definition)))
    }]
  })
}
