// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

struct RandomWordsRequest {
    bytes32 keyHash;
    uint256 subId;
    uint16 requestConfirmations;
    uint32 callbackGasLimit;
    uint32 numWords;
    bytes extraArgs;
}

/// @notice The part of Chainlink's VRF v2.5 coordinator that a consumer calls.
interface IVrfCoordinator {
    function requestRandomWords(RandomWordsRequest calldata req) external returns (uint256 requestId);
}
