mock_provider "aws" {
  mock_data "aws_caller_identity" {
    defaults = { account_id = "111122223333" }
  }
  mock_data "aws_partition" {
    defaults = { partition = "aws" }
  }
  mock_data "aws_region" {
    defaults = { id = "eu-west-1" }
  }
  mock_resource "aws_s3_bucket" {
    defaults = { arn = "arn:aws:s3:::store" }
  }
  mock_resource "aws_iam_role" {
    defaults = { arn = "arn:aws:iam::111122223333:role/mock" }
  }
  mock_resource "aws_lambda_function" {
    defaults = { arn = "arn:aws:lambda:eu-west-1:111122223333:function:mock" }
  }
  mock_resource "aws_sqs_queue" {
    defaults = { arn = "arn:aws:sqs:eu-west-1:111122223333:mock" }
  }
  mock_resource "aws_sns_topic" {
    defaults = { arn = "arn:aws:sns:eu-west-1:111122223333:mock" }
  }
  mock_resource "aws_cloudwatch_log_group" {
    defaults = { arn = "arn:aws:logs:eu-west-1:111122223333:log-group:mock" }
  }
  mock_resource "aws_cloudwatch_event_rule" {
    defaults = { arn = "arn:aws:events:eu-west-1:111122223333:rule/mock" }
  }
  mock_resource "aws_apigatewayv2_api" {
    defaults = { execution_arn = "arn:aws:execute-api:eu-west-1:111122223333:mock" }
  }
}

variables {
  zip = "main.tf"
}

run "defaults" {
  assert {
    condition     = alltrue([for name, function in aws_lambda_function.function : function.runtime == "provided.al2023" && function.environment[0].variables.QUARKUS_FUNQY_EXPORT == name])
    error_message = "Every function is native and exports itself."
  }

  assert {
    condition     = toset([for rule in aws_s3_bucket_lifecycle_configuration.store.rule : rule.filter[0].prefix if coalesce(rule.expiration[0].days, 0) > 0]) == toset(["work/", "runs/"])
    error_message = "Only work and the record of runs may expire."
  }

  assert {
    condition     = aws_s3_bucket_notification.uploads.lambda_function[0].filter_prefix == "plants/" && [for name, may in local.permissions : name if contains(may.write, "plants/")] == ["api"]
    error_message = "Nothing that a run writes may start another."
  }

  assert {
    condition = alltrue([for name, may in local.permissions :
      toset(flatten([for statement in jsondecode(aws_iam_role_policy.function[name].policy).Statement : [for pair in setproduct(statement.Action, statement.Resource) : join(" ", pair) if !startswith(pair[0], "logs:") && !startswith(pair[0], "sqs:")]]))
      == toset(concat(
        [for prefix in may.read : "s3:GetObject arn:aws:s3:::store/${prefix}*"],
        [for prefix in may.write : "s3:PutObject arn:aws:s3:::store/${prefix}*"],
        [for prefix in may.delete : "s3:DeleteObject arn:aws:s3:::store/${prefix}*"],
        ["s3:ListBucket arn:aws:s3:::store"],
        may.starts_runs ? ["states:StartExecution arn:aws:states:eu-west-1:111122223333:stateMachine:morrow"] : []
      ))
    ])
    error_message = "Each policy grants what permissions.json lists, and nothing else."
  }

  assert {
    condition     = length(jsondecode(aws_iam_role_policy.state_machine.policy).Statement[0].Resource) == 6 && !strcontains(aws_sfn_state_machine.run.definition, "123456789012")
    error_message = "The state machine calls this account's six step functions."
  }

  assert {
    condition     = aws_lambda_function.function["api"].environment[0].variables.MORROW_CLOUD_ADMIN_TOKEN_SHA256 == sha256(output.admin_token) && length(output.admin_token) == 77
    error_message = "The API holds the hash of the token, not the token."
  }
}

run "a_fleet" {
  assert {
    condition     = aws_s3_object.code.bucket == aws_s3_bucket.code.id && aws_s3_bucket.store.bucket_prefix == "morrow-"
    error_message = "The zip has a bucket of its own, and the store's is not replaced."
  }

  assert {
    condition     = aws_sqs_queue.errands.visibility_timeout_seconds >= 6 * aws_lambda_function.function["refresh"].timeout && aws_lambda_function.function["refresh"].memory_size == 1769
    error_message = "A refresh has a whole core, and its message stays hidden while it runs."
  }

  assert {
    condition     = jsondecode(aws_cloudwatch_event_target.sweep.input) == jsondecode(file("../events/onUpload-sweep.json"))
    error_message = "The sweep sends the event that the functions are tested with."
  }
}

run "jvm_and_more_at_once" {
  variables {
    runtime           = "jvm"
    trial_concurrency = 40
  }

  assert {
    condition     = strcontains(aws_lambda_function.function["trainTrial"].environment[0].variables.JAVA_TOOL_OPTIONS, "TieredStopAtLevel=4")
    error_message = "The JVM must reach its optimising compiler."
  }

  assert {
    condition     = jsondecode(aws_sfn_state_machine.run.definition).States.Trials.MaxConcurrency == 40
    error_message = "The concurrency reaches the state machine."
  }
}

run "refuses_what_step_functions_cannot_do" {
  command = plan
  variables {
    trial_concurrency = 41
  }
  expect_failures = [var.trial_concurrency]
}
